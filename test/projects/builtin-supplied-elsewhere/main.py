import builtins

builtins.raw_input = lambda prompt: "scripted"

import prompts

print(prompts.ask is input)
