import unittest
from unittest import mock
import runner
class Base(unittest.TestCase):
    def patch(self, module, name):
        patcher = mock.patch.object(module, name)
        self.addCleanup(patcher.stop)
        return patcher.start()
class T(Base):
    def test_it(self):
        subprocess = self.patch(runner, "subprocess")
        runner.version()
        subprocess.check_output.assert_called_once_with(["git", "--version"], universal_newlines=True)
