package server

import (
	"fmt"
	"net/http"
	"net/netip"
	"net/url"
	"slices"
	"strings"
)

// answersTo guards against DNS rebinding, in which another site points its own name at this machine so as to pass for
// the same origin. That takes a name, so addresses are safe.
func (b *Backend) answersTo(host string) bool {
	name := hostName(host)
	if _, err := netip.ParseAddr(name); err == nil || isLocalhost(name) {
		return true
	}
	return slices.ContainsFunc(b.options.Hosts, func(allowed string) bool { return allowed == "*" || hostName(allowed) == name })
}

func hostName(host string) string {
	return strings.TrimSuffix(strings.ToLower((&url.URL{Host: host}).Hostname()), ".")
}

// admitsOrigin passes a request with no origin, which comes from a program and not from somebody else's page.
func (b *Backend) admitsOrigin(r *http.Request) bool {
	origin := r.Header.Get("Origin")
	if parts, err := url.Parse(origin); origin == "" || err == nil && strings.EqualFold(parts.Host, r.Host) {
		return true
	}
	return slices.ContainsFunc(b.options.Origins, func(allowed string) bool { return strings.EqualFold(allowed, origin) })
}

// forbid refuses a request for its "host" or its "origin".
func (b *Backend) forbid(w http.ResponseWriter, r *http.Request, what, value string) {
	value = fmt.Sprintf("%.200s", value)
	b.refusals.Do(func() { b.options.Log.Warn("refused", "peer", r.RemoteAddr, what, value) })
	http.Error(w, fmt.Sprintf("This backend does not admit the %s %q. Its operator can, with --allow-%[1]s.", what, value), http.StatusForbidden)
}
