; Saves each sprite of a sheet as PREFIX-1.png, PREFIX-2.png and so on, and returns how many.
;
;   (split-sheet "/home/me/sheet.png" "/home/me/sprite")
(script-fu-use-v3)

(define (save-layer layer file)
  (let* ((image (gimp-image-new (gimp-drawable-get-width layer) (gimp-drawable-get-height layer) RGB))
         (copy (gimp-layer-new-from-drawable layer image)))
    (gimp-image-insert-layer image copy 0 0)
    (gimp-layer-set-offsets copy 0 0)
    (gimp-file-save RUN-NONINTERACTIVE image file -1)
    (gimp-image-delete image)))

(define (split-sheet file prefix)
  (let* ((image (gimp-file-load RUN-NONINTERACTIVE file))
         ; By alpha or by a key colour, in frame order, and without stray pixels.
         (layers (car (plug-in-taut-split #:image image #:source "auto" #:min-area 4
                                          #:order "rows"))))
    (do ((i 0 (+ i 1)))
        ((= i (vector-length layers)))
      (save-layer (vector-ref layers i) (string-append prefix "-" (number->string (+ i 1)) ".png")))
    (gimp-image-delete image)
    (vector-length layers)))
