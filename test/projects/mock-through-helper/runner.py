import subprocess
def version():
    return subprocess.check_output(["git", "--version"], universal_newlines=True)
