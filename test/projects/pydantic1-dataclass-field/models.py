from pydantic import BaseModel
from kinds import Step
class Job(BaseModel):
    step: Step
