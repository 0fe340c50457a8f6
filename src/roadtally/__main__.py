from roadtally.cli import app

app(prog_name="roadtally")
