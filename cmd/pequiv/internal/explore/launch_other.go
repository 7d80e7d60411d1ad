//go:build !unix

package explore

import "github.com/pkg/browser"

func launch(address string) error { return browser.OpenURL(address) }
