#include "opencv.h"

#include "base/lattice.h"
#include "fingerprint.h"

#include <algorithm>
#include <opencv2/imgproc.hpp>

using Pixels = std::vector<cv::Point>;

struct OpencvContours {
    std::vector<Pixels> lists;
};

const char *opencv_version(void)
{
    return CV_VERSION;
}

namespace
{

int method_for(OpencvDetail detail)
{
    return detail == OPENCV_PIXELS ? cv::CHAIN_APPROX_NONE : cv::CHAIN_APPROX_SIMPLE;
}

} // namespace

OpencvContours *opencv_find_contours(const uint8_t *samples, int32_t side, OpencvDetail detail)
{
    cv::setNumThreads(0);
    const cv::Mat image(side, side, CV_8UC1, const_cast<uint8_t *>(samples));
    auto *contours = new OpencvContours;
    cv::findContours(image, contours->lists, cv::RETR_LIST, method_for(detail));
    return contours;
}

OpencvContours *opencv_find_label_contours(const uint16_t *labels, int32_t side, size_t n_labels,
                                           OpencvDetail detail)
{
    cv::setNumThreads(0);
    const cv::Mat image(side, side, CV_16UC1, const_cast<uint16_t *>(labels));
    std::vector<cv::Rect> boxes(n_labels + 1);
    for (int y = 0; y < side; y++) {
        const auto *row = image.ptr<uint16_t>(y);
        for (int left = 0, right = 0; left < side; left = right) {
            while (right < side && row[right] == row[left])
                right++;
            boxes[row[left]] |= cv::Rect(left, y, right - left, 1);
        }
    }
    auto *contours = new OpencvContours;
    cv::Mat crop;
    std::vector<Pixels> found;
    for (size_t label = 1; label <= n_labels; label++) {
        if (boxes[label].empty())
            continue;
        cv::compare(image(boxes[label]), static_cast<double>(label), crop, cv::CMP_EQ);
        cv::findContours(crop, found, cv::RETR_LIST, method_for(detail), boxes[label].tl());
        std::move(found.begin(), found.end(), std::back_inserter(contours->lists));
    }
    return contours;
}

OpencvContours *opencv_find_hulls(const OpencvContours *contours)
{
    auto *hulls = new OpencvContours{std::vector<Pixels>(contours->lists.size())};
    for (size_t i = 0; i < contours->lists.size(); i++)
        cv::convexHull(contours->lists[i], hulls->lists[i]);
    return hulls;
}

namespace
{

Pixels pixels_along(TautContour contour)
{
    Pixels pixels;
    TautPoint corner = {contour.x, contour.y};
    for (size_t step = 0; step < contour.length; step++) {
        const TautPoint pixel = taut_pixel_on_right(corner, contour.word[step]);
        pixels.emplace_back(pixel.x, pixel.y);
        corner = taut_point_step(corner, contour.word[step]);
    }
    pixels.erase(std::unique(pixels.begin(), pixels.end()), pixels.end());
    if (pixels.size() > 1 && pixels.front() == pixels.back())
        pixels.pop_back();
    return pixels;
}

} // namespace

OpencvContours *opencv_convert(const TautContour *contours, size_t count)
{
    auto *converted = new OpencvContours{std::vector<Pixels>(count)};
    std::transform(contours, contours + count, converted->lists.begin(), pixels_along);
    return converted;
}

void opencv_keep_corners(OpencvContours *contours)
{
    for (Pixels &pixels : contours->lists) {
        const size_t count = pixels.size();
        Pixels corners;
        for (size_t i = 0; i < count; i++) {
            if (count == 1 ||
                pixels[i] - pixels[(i + count - 1) % count] != pixels[(i + 1) % count] - pixels[i])
                corners.push_back(pixels[i]);
        }
        pixels = std::move(corners);
    }
}

void opencv_drop_holes(OpencvContours *contours)
{
    const auto is_hole = [](const Pixels &pixels) { return cv::contourArea(pixels, true) > 0; };
    auto &lists = contours->lists;
    lists.erase(std::remove_if(lists.begin(), lists.end(), is_hole), lists.end());
}

size_t opencv_count(const OpencvContours *contours)
{
    return contours->lists.size();
}

uint64_t opencv_fingerprint(const OpencvContours *contours)
{
    uint64_t sum = 0;
    for (const Pixels &pixels : contours->lists) {
        for (const cv::Point &pixel : pixels)
            sum += fingerprint(pixel.x, pixel.y);
    }
    return sum;
}

void opencv_free(OpencvContours *contours)
{
    delete contours;
}
