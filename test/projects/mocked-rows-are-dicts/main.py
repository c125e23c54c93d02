from unittest import mock

from report import total

connection = mock.Mock()
connection.execute.return_value.fetchone.return_value = {"total": 7}
print(total(connection))
