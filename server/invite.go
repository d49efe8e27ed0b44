package server

import (
	"net/netip"
	"net/url"
	"strings"

	qr "github.com/piglig/go-qr"

	"github.com/coopsearch/coopsearch/internal/protocol"
)

// invite turns the address of a teacher's page into one for the students.
func (b *Backend) invite(address, class string) protocol.Invitation {
	page, err := url.Parse(address)
	if err != nil || page.Host == "" || page.Scheme != "http" && page.Scheme != "https" {
		page = &url.URL{Scheme: "http", Host: "localhost"}
	}
	query := url.Values{"class": {class}}
	private := onlyHere(page)
	if named := page.Query().Get("backend"); named != "" {
		query.Set("backend", named)
		backend, err := page.Parse(named)
		private = private || err != nil || onlyHere(backend)
	}
	var why string
	switch public, err := url.Parse(b.options.Address); {
	case !private:
	case b.options.Site == nil:
		why = "The page or the backend has an address that works on this machine only, and the backend serves no page of its own. Start it without --no-page."
	case err != nil || public.Host == "" || onlyHere(public):
		why = "Other devices cannot reach this backend: it listens on this machine only, or the machine is on no network. " +
			"Start it with --addr :8080, or behind a proxy with --public-url."
	default:
		page = public
		query.Del("backend")
	}
	link := url.URL{Scheme: page.Scheme, Host: page.Host, Path: page.Path, RawQuery: query.Encode()}
	invitation := protocol.Invitation{Link: link.String(), Why: why}
	if why == "" {
		if invitation.QR, err = qrRows(invitation.Link); err != nil {
			invitation.Why = "The link is too long for a QR code."
		}
	}
	return invitation
}

// onlyHere reports whether an address leads each device to itself.
func onlyHere(address *url.URL) bool {
	name := hostName(address.Host)
	ip, err := netip.ParseAddr(name)
	return isLocalhost(name) || err == nil && (ip.IsLoopback() || ip.IsUnspecified())
}

func isLocalhost(name string) bool {
	return name == "localhost" || strings.HasSuffix(name, ".localhost")
}

func qrRows(text string) ([]string, error) {
	code, err := qr.EncodeText(text, qr.Medium)
	if err != nil {
		return nil, err
	}
	rows := make([]string, code.Size())
	for y := range rows {
		row := []byte(strings.Repeat("0", len(rows)))
		for x := range row {
			if code.Module(x, y) {
				row[x] = '1'
			}
		}
		rows[y] = string(row)
	}
	return rows, nil
}
