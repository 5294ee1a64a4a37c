; Prints the verdict on the alpha of every PNG in a folder, and returns the files that are not convex.
;
;   (check-folder "/home/me/sprites")
(script-fu-use-v3)

; Returns #t if the image is convex.
(define (check-file file)
  (let* ((image (gimp-file-load RUN-NONINTERACTIVE file))
         ; A wholly transparent image is an error, which should not end the batch.
         (verdict (catch #f (plug-in-taut-check #:image image #:source "alpha"))))
    (display (string-append file ": " (if verdict (list-ref verdict 6) "empty") "\n"))
    (gimp-image-delete image)
    (or (not verdict) (car verdict))))

(define (check-folder folder)
  (let next ((files (file-glob #:pattern (string-append folder "/*.png")))
             (dented '()))
    (cond ((null? files) (reverse dented))
          ((check-file (car files)) (next (cdr files) dented))
          (else (next (cdr files) (cons (car files) dented))))))
