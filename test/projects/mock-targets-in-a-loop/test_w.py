import unittest
from unittest import mock
import shell
TO_PATCH = ["pipes"]
class T(unittest.TestCase):
    def setUp(self):
        for name in TO_PATCH:
            patcher = mock.patch.object(shell, name)
            setattr(self, name, patcher.start())
            self.addCleanup(patcher.stop)
    def test_it(self):
        self.pipes.quote.return_value = "x"
        self.assertEqual(shell.line("nope"), "rm x")
