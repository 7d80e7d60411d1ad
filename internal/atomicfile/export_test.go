package atomicfile

// ForgetInputs undoes [Protect].
func ForgetInputs() { inputs.files = nil }
