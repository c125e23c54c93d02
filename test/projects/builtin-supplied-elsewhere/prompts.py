try:
    ask = raw_input
except NameError:
    ask = input
