from models import Job
print(Job(step={"options": {"a": 1}}))
