import unittest, test_w
print(unittest.TextTestRunner().run(unittest.defaultTestLoader.loadTestsFromModule(test_w)).wasSuccessful())
