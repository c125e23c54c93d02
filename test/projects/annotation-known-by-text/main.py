from forms import required
from models import User
print(required(User))
