from kolokvijum.cli import main

main()
