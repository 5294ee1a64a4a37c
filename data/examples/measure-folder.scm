; Measures the islands in the alpha of every PNG in a folder, into one CSV file.
;
;   (measure-folder "/home/me/cells" "/home/me/cells.csv")
(script-fu-use-v3)

; The columns to write, by their place among the return values.
(define wanted-columns '(("island" 1) ("area" 2) ("perimeter" 12) ("solidity" 14)))

; Script-Fu prints reals with the decimal mark of the user's language, so this prints them itself.
(define (decimal number)
  (let* ((thousandths (inexact->exact (round (* 1000 number))))
         (fraction (number->string (+ 1000 (remainder thousandths 1000)))))
    (string-append (number->string (quotient thousandths 1000))
                   (if (string=? fraction "1000") "" (string-append "." (substring fraction 1 4))))))

; In CSV, a quote inside quotes is doubled.
(define (quoted text)
  (string-append "\"" (unbreakupstr (strbreakup text "\"") "\"\"") "\""))

(define (write-line port first cell-of)
  (display first port)
  (for-each (lambda (column) (display "," port) (display (cell-of column) port)) wanted-columns)
  (newline port))

(define (measure-file file port)
  (let* ((image (gimp-file-load RUN-NONINTERACTIVE file))
         ; A wholly transparent image is an error, and here just has no rows.
         (table (catch #f (plug-in-taut-measure #:image image #:source "alpha"))))
    (do ((row 0 (+ row 1)))
        ((or (not table) (= row (vector-length (list-ref table 1)))))
      (write-line port (quoted file)
                  (lambda (column) (decimal (vector-ref (list-ref table (cadr column)) row)))))
    (gimp-image-delete image)))

(define (measure-folder folder csv)
  (call-with-output-file csv
    (lambda (port)
      (write-line port "file" car)
      (for-each (lambda (file) (measure-file file port))
                (file-glob #:pattern (string-append folder "/*.png"))))))
