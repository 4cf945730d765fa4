namespace Eeg.Imaging.Tests;

public class ElectrodeGridTests
{
    [Fact]
    public void Deaps_electrodes_have_their_published_cells()
    {
        const string NamesWithRowAndColumn =
            "Fp1 03 AF3 13 F3 22 F7 20 FC5 31 FC1 33 C3 42 T7 40 CP5 51 CP1 53 P3 62 P7 60 PO3 73 O1 83 Oz 84 Pz 64 " +
            "Fp2 05 AF4 15 Fz 24 F4 26 F8 28 FC6 37 FC2 35 Cz 44 C4 46 T8 48 CP6 57 CP2 55 P4 66 P8 68 PO4 75 O2 85";
        foreach (string[] pair in NamesWithRowAndColumn.Split(' ').Chunk(2))
            Assert.Equal((pair[1][0] - '0', pair[1][1] - '0'), ElectrodeGrid.CellOf(pair[0]));
    }

    [Fact]
    public void Cells_follow_the_electrodes_places_on_the_head()
    {
        var placed = Electrode.All.Where(electrode => ElectrodeGrid.CellOf(electrode.Name) is not null)
            .ToDictionary(electrode => ElectrodeGrid.CellOf(electrode.Name)!.Value, electrode => electrode.Position);

        Assert.Equal(67, placed.Count);
        foreach (var ((row, column), position) in placed)
        {
            Assert.Equal(-position.X, placed[(row, 8 - column)].X, 1e-6);
            Assert.True(!placed.TryGetValue((row, column + 1), out var right) || right.X > position.X);
            Assert.True(!placed.TryGetValue((row + 1, column), out var behind) || behind.Y < position.Y);
        }
    }

    [Fact]
    public void Each_time_point_is_z_scored_over_the_occupied_cells_alone()
    {
        var grid = new ElectrodeGrid(["EEG Fp1-REF", "ECG", "T3", "O2", "TP9"]);
        float[] window = [1, 5, 1000, float.NaN, 2, 5, 6, 5, -1000, 0], placed = [.. Enumerable.Repeat(9f, 81 * 2)];
        grid.Place(window, placed);

        // 1, 2 and 6 have mean 3 and variance 14 / 3; the second time point is flat.
        double[] expected = new double[81 * 2];
        double deviation = Math.Sqrt(14.0 / 3);
        (expected[2 * 3], expected[2 * 36], expected[2 * 77]) = (-2 / deviation, -1 / deviation, 3 / deviation);
        Approx.Equal(expected, placed, 1e-6);
        Assert.Equal(["ECG", "TP9"], grid.Unplaced);
        Assert.Equal(0, Allocations.WhenWarm(() => grid.Place(window, placed)));
    }

    [Fact]
    public void Channels_and_windows_that_cannot_be_placed_are_refused_by_name()
    {
        Assert.Contains("Cz, EXG1", Assert.Throws<EegException>(() => new ElectrodeGrid(["Cz", "EXG1"])).Message);
        Assert.Contains("T3 and T7", Assert.Throws<EegException>(() => new ElectrodeGrid(["T3", "Cz", "T7"])).Message);

        var grid = new ElectrodeGrid(["Cz", "Pz"]);
        Assert.Contains("Pz holds NaN", Assert.Throws<EegException>(() => grid.Place([1, float.NaN], new float[81])).Message);
        Assert.Contains("2 channels", Assert.Throws<ArgumentException>(() => grid.Place([1, 2, 3], new float[81])).Message);
        Assert.Contains("9 x 9 x 2", Assert.Throws<ArgumentException>(() => grid.Place([1, 2, 3, 4], new float[81])).Message);
    }
}
