NAME = "x"
def encode(x): return x
