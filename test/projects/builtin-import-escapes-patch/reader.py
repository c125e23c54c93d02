from io import open


def first_line(path):
    with open(path) as stream:
        return stream.readline()
