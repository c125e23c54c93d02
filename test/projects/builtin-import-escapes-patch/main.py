from unittest import mock

import reader

with mock.patch("builtins.open", mock.mock_open(read_data="fake")):
    print(reader.first_line("pyproject.toml"))
