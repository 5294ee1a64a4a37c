; Evaluates requests from a pipe for session.py, and defines what the tests share.
(script-fu-use-v3)

(define (load-image path)
  (let ((image (gimp-file-load RUN-NONINTERACTIVE path)))
    (list image (vector-ref (gimp-image-get-layers image) 0))))

; (x y value) for every pixel that is selected at all.
(define (selection-values image)
  (let* ((bounds (gimp-selection-bounds image))
         (found '()))
    (do ((y (list-ref bounds 2) (+ y 1)))
        ((or (not (car bounds)) (= y (list-ref bounds 4))) found)
      (do ((x (list-ref bounds 1) (+ x 1)))
          ((= x (list-ref bounds 3)))
        (let ((value (gimp-selection-value image x y)))
          (if (> value 0)
              (set! found (cons (list x y value) found))))))))

; The anchors of each stroke, as GIMP has them: handle, anchor, handle.
(define (path-strokes path)
  (map (lambda (stroke) (cdr (gimp-path-stroke-get-points path stroke)))
       (vector->list (gimp-path-get-strokes path))))

(define (layer-box layer)
  (append (gimp-drawable-get-offsets layer)
          (list (gimp-drawable-get-width layer) (gimp-drawable-get-height layer))))

(define (image-state image)
  (list (gimp-image-get-layers image) (gimp-image-get-paths image)
        (gimp-image-get-channels image) (gimp-selection-bounds image)
        (gimp-image-is-dirty image)))

(define (delete-images-but kept)
  (for-each (lambda (image)
              (if (not (memv image (vector->list kept))) (gimp-image-delete image)))
            (vector->list (gimp-get-images)))
  #t)

; Through a copy, since saving would mark the image as clean.
(define (save-render image path)
  (let ((copy (gimp-image-duplicate image)))
    (gimp-image-insert-layer copy (gimp-layer-new-from-visible copy copy "") 0 0)
    (for-each (lambda (layer) (gimp-image-remove-layer copy layer))
              (cdr (vector->list (gimp-image-get-layers copy))))
    (gimp-file-save RUN-NONINTERACTIVE copy path -1)
    (gimp-image-delete copy)))

(define (add-layer-from-file image path parent x y)
  (let ((layer (gimp-file-load-layer RUN-NONINTERACTIVE image path)))
    (gimp-image-insert-layer image layer parent 0)
    (gimp-layer-set-offsets layer x y)
    layer))

(define (add-group image parent)
  (let ((group (gimp-group-layer-new image "Group")))
    (gimp-image-insert-layer image group parent 0)
    group))

; A live filter, with a hard edge.
(define (add-shadow layer x y)
  (gimp-drawable-append-new-filter layer "gegl:dropshadow" "" LAYER-MODE-REPLACE 1.0
                                   #:x x #:y y #:radius 0.0 #:opacity 1.0))

(define (add-inversion layer)
  (gimp-drawable-append-new-filter layer "gegl:invert-gamma" "" LAYER-MODE-REPLACE 1.0))

; (#t value), or (#f messages) after an error that the code does not catch.
(define (attempt code)
  (script-fu-use-v3)
  (call/cc (lambda (return)
             (set! *error-hook*
                   (lambda messages
                     (if (more-handlers?) (apply throw messages) (return (list #f messages)))))
             (list #t (eval code (interaction-environment))))))

(let ((requests (open-input-file "request")))
  (let serve ((request (read requests)))
    (let ((outcome (attempt (cadr request))))
      (call-with-output-file (car request)
        (lambda (reply) (write outcome reply) (newline reply))))
    (serve (read requests))))
