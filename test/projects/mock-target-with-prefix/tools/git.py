import subprocess
def head():
    return subprocess.check_output(["git", "rev-parse", "HEAD"], universal_newlines=True)
