from unittest import mock
from tools import git
def patch_git(name):
    return mock.patch(f"tools.git.{name}")
def test_it():
    with patch_git("subprocess") as sub:
        git.head()
    sub.check_output.assert_called_once_with(["git", "rev-parse", "HEAD"], universal_newlines=True)
