"""The built-in Word templates."""
