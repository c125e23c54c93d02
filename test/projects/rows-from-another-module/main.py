from database import totals

for row in totals():
    print(row["total"], dict(row))
