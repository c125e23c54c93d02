import numpy as np

from units import Metres

print(np.product(Metres()))
