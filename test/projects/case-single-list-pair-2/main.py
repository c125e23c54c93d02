from sqlalchemy import case, column

size = column("size")
pair = [size > 1, "named"]
held = [[size > 2, "held"]]
grown = []
grown.append([size > 3, "grown"])
others = []

print(case([pair]))
print(case(held))
print(case(grown))
print(case([*held]))
print(case([[size > limit, "made"] for limit in (4,)]))
print(case([[size > 5, "first"], *others]))
print(case(whens=[[size > 6, "keyword"]], else_="none"))
print(case([[size > 7, "one"], [size > 8, "two"]]))
print(case([(size > limit, "tuple") for limit in (9,)]))
