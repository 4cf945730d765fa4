namespace Eeg.Data.Tests;

/// <summary>Two channels of three samples at 250 Hz.</summary>
internal static class BrainVisionFiles
{
    public const string Header = """
        Brain Vision Data Exchange Header File Version 1.0
        [Common Infos]
        Codepage=UTF-8
        DataFile=a.eeg
        MarkerFile=a.vmrk
        DataFormat=BINARY
        DataOrientation=MULTIPLEXED
        NumberOfChannels=2
        SamplingInterval=4000
        [Binary Infos]
        BinaryFormat=INT_16
        [ASCII Infos]
        DecimalSymbol=,
        SkipLines=1
        SkipColumns=1
        [Channel Infos]
        ; Name, reference, resolution, unit
        Ch1=Fz,,0.5,µV
        Ch2=Cz,,0.002,mV
        """;

    public const string Markers = """
        Brain Vision Data Exchange Marker File, Version 1.0
        [Marker Infos]
        Mk1=New Segment,,1,1,0
        Mk2=Comment,left\1 5 €,3,2,0
        """;

    public static byte[] Multiplexed => [2, 0, 5, 0, 4, 0, 10, 0, 0xFA, 0xFF, 15, 0];
}
