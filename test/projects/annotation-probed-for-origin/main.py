from forms import describe
from models import User
print(describe(User))
