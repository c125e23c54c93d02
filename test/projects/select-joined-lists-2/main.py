from sqlalchemy import column, select, table

stock = table("stock", column("shelf"), column("name"), column("count"))


def listings(first, then, tables, spare):
    keys = first + then
    yield select([stock.c.name], group_by=keys)
    yield select([stock.c.name], order_by=(first + then + first))
    yield select([stock.c.name], order_by=[stock.c.count] + first + then)
    yield select([stock.c.name], order_by=first * 2)
    yield select([stock.c.name], group_by=(stock.c.count,) + tuple(then))
    yield select([stock.c.name], from_obj=tables + tables)
    yield select([stock.c.name], order_by=stock.c.count + spare)
    yield select([stock.c.name], group_by=2 * stock.c.count + 1)


for query in listings([stock.c.shelf], [stock.c.name], [stock], 3):
    print(query)
