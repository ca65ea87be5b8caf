from pandalus.reference.pages import main

main()
