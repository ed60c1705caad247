package workbook

import (
	"archive/zip"
	"bytes"
	"context"
	"encoding/xml"
	"fmt"
	"io"
	"path"

	"github.com/hdc/hdc/formats/internal/input"
	"github.com/hdc/hdc/internal/memory"
)

// checkArchive unpacks every part once. excelize takes memory by the sizes that the archive
// claims, and would take a damaged sheet to end where the damage begins.
func checkArchive(ctx context.Context, packed []byte) error {
	archive, err := zip.NewReader(bytes.NewReader(packed), int64(len(packed)))
	if err != nil {
		return fmt.Errorf("the workbook is damaged or truncated: %w", err)
	}
	size := 0.0
	for _, part := range archive.File {
		size += float64(part.UncompressedSize64)
	}
	if size > maxBytes {
		return errTooLarge
	}
	if err := memory.Check("the workbook", copies*size); err != nil {
		return err
	}
	for _, part := range archive.File {
		if err := checkPart(ctx, part); err != nil {
			return fmt.Errorf("the workbook is damaged in %.60q: %w", part.Name, err)
		}
	}
	return nil
}

func checkPart(ctx context.Context, part *zip.File) error {
	content, err := part.Open()
	if err != nil {
		return err
	}
	defer content.Close()
	if folder := path.Dir(part.Name); path.Ext(part.Name) != ".xml" || folder != "xl" && folder != "xl/worksheets" {
		_, err := io.Copy(io.Discard, content)
		return err
	}
	for decoder, depth := input.NewXMLDecoder(content), 0; ctx.Err() == nil; {
		token, err := decoder.Token()
		if err == io.EOF {
			return nil
		} else if err != nil {
			return err
		}
		switch token.(type) {
		case xml.StartElement:
			depth++
		case xml.EndElement:
			depth--
		}
		if depth > maxNesting {
			return fmt.Errorf("the nesting is more than %d deep", maxNesting)
		}
	}
	return ctx.Err()
}
