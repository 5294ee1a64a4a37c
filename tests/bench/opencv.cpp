#include "opencv.h"

#include <opencv2/imgproc.hpp>

const char *opencv_version(void)
{
    return CV_VERSION;
}

size_t opencv_count_contours(const uint8_t *mask, int side)
{
    cv::setNumThreads(0);
    const cv::Mat image(side, side, CV_8UC1, const_cast<uint8_t *>(mask));
    std::vector<std::vector<cv::Point>> contours;
    cv::findContours(image, contours, cv::RETR_LIST, cv::CHAIN_APPROX_NONE);
    return contours.size();
}
