import test_w
test_w.test_it()
print("ok")
