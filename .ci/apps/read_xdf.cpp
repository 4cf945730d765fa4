// Prints what libxdf finds in a file, as JSON: the first stream of numbers, and each marker's text and nearest sample.
#include <algorithm>
#include <cmath>
#include <cstdint>
#include <fstream>
#include <iomanip>
#include <xdf.h>

int main(int, char** arguments)
{
    Xdf file;
    file.load_xdf(arguments[1]);
    auto& eeg = *std::find_if(file.streams.begin(), file.streams.end(), [](auto& own) { return own.info.nominal_srate > 0; });
    std::ofstream json(arguments[2]);
    json << std::setprecision(9) << "{\"samples\": [";
    for (auto& channel : eeg.time_series)
    {
        json << (&channel == &eeg.time_series[0] ? "[" : ", [");
        for (auto& value : channel)
            json << (&value == &channel[0] ? "" : ", ") << value;
        json << "]";
    }

    json << "], \"markers\": [";
    for (auto& marker : file.eventMap)
    {
        long sample = std::lround((marker.first.second - eeg.info.first_timestamp) * eeg.info.nominal_srate);
        json << (&marker == &file.eventMap[0] ? "" : ", ") << "[\"" << marker.first.first << "\", " << sample << "]";
    }

    json << "]}";
}
