"""Do the travel intervals cover a population's true figures?"""
