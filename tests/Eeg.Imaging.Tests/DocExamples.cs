namespace Eeg.Imaging.Tests;

/// <summary>The examples of docs/imaging.md, kept here so that they compile.</summary>
internal static class DocExamples
{
    public static void Pictures(Recording eeg)
    {
        eeg["Fz"].Scalogram().ToImage(224).SavePng("fz.png");

        var options = new CwtOptions { Wavelet = Wavelet.Morlet, LowestFrequency = 4, HighestFrequency = 30 };
        eeg["Oz"].Scalogram(options).ToFigure().SavePng("oz.png");
    }

    public static void Plans(Recording eeg)
    {
        var plan = new CwtPlan(eeg.Rate, eeg.Length);
        int rows = plan.Frequencies.Count;
        float[] means = new float[rows * 224];
        byte[] pixels = new byte[224 * 224 * 3];
        foreach (Channel channel in eeg.Channels)
        {
            plan.Magnitudes(channel.Samples.Span, 224, means);
            MatrixImage.Render(means, rows, 224, 224, ColourMap.Jet, Interpolation.Smooth, pixels);
        }
    }

    public static void HeatMaps()
    {
        string[] classes = ["low", "high"];
        var confusion = new HeatMap(new double[,] { { 31, 9 }, { 12, 28 } }, classes, classes)
        {
            RowTitle = "True class",
            ColumnTitle = "Predicted class",
            CellFormat = "0",
        };
        confusion.ToFigure().SavePng("confusion.png");
    }

    public static void Grids(Recording eeg)
    {
        var grid = new ElectrodeGrid(eeg.Channels.Select(channel => channel.Name));
        float[] cells = new float[9 * 9 * eeg.Length];
        grid.Place(eeg.ToArray(), cells);
    }
}
