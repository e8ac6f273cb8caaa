from jointcheck.cli import main

main()
