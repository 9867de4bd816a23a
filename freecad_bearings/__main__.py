import sys

from freecad_bearings.cli.main import main

sys.exit(main())
