from fxflows.cli import main

main()
