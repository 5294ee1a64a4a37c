; Saves each photo of every scan in a folder, cropped and upright, and returns the files it wrote.
; scans/a.tif gives photos/a.tif-1.jpg, photos/a.tif-2.jpg and so on. Both folders must exist.
;
;   (divide-folder "/home/me/scans" "/home/me/photos" "jpg")
(script-fu-use-v3)

(define scan-extensions '("jpg" "jpeg" "png" "tif" "tiff" "bmp"))

(define (after-last separator text)
  (car (reverse (strbreakup text separator))))

(define (is-scan? file)
  (member (list->string (map char-downcase (string->list (after-last "." file)))) scan-extensions))

; The new images, or none: a scan without a photo is an error, which should not end the batch.
(define (find-photos scan)
  (let ((found (catch #f (plug-in-taut-divide-scan #:image scan #:inset 2))))
    (if found (vector->list (list-ref found 11)) '())))

; Returns the files that it wrote. One that is there already is left alone.
(define (save-photos photos prefix number extension)
  (if (null? photos)
      '()
      (let* ((file (string-append prefix "-" (number->string number) "." extension))
             (is-new (not (file-exists? file))))
        (if is-new
            (gimp-file-save RUN-NONINTERACTIVE (car photos) file -1)
            (display (string-append file " is there already\n")))
        (gimp-image-delete (car photos))
        (append (if is-new (list file) '())
                (save-photos (cdr photos) prefix (+ number 1) extension)))))

(define (divide-file file folder extension)
  (let* ((scan (gimp-file-load RUN-NONINTERACTIVE file))
         (photos (find-photos scan)))
    (display (string-append file ": " (number->string (length photos)) " found\n"))
    (gimp-image-delete scan)
    (save-photos photos (string-append folder "/" (after-last "/" file)) 1 extension)))

(define (divide-folder from to extension)
  (apply append (map (lambda (file) (if (is-scan? file) (divide-file file to extension) '()))
                     (file-glob #:pattern (string-append from "/*")))))
