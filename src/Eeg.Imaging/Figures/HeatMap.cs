using System.Drawing;
using System.Globalization;

namespace Eeg.Imaging;

/// <summary>A labelled picture of a matrix for a person, such as a confusion matrix or a connectivity matrix.</summary>
public sealed record HeatMap
{
    private const int UsualSide = 400;

    private readonly double[,] values;
    private readonly string[] rowLabels;
    private readonly string[] columnLabels;

    /// <summary>Copies a matrix and its labels.</summary>
    /// <param name="values">[row, column]; row 0 is drawn at the top. NaN leaves a cell blank.</param>
    /// <param name="rowLabels">A label for each row.</param>
    /// <param name="columnLabels">A label for each column.</param>
    public HeatMap(double[,] values, IEnumerable<string> rowLabels, IEnumerable<string> columnLabels)
    {
        ArgumentNullException.ThrowIfNull(values);
        ArgumentNullException.ThrowIfNull(rowLabels);
        ArgumentNullException.ThrowIfNull(columnLabels);
        (this.values, this.rowLabels, this.columnLabels) = ((double[,])values.Clone(), [.. rowLabels], [.. columnLabels]);
        var (rows, columns) = (values.GetLength(0), values.GetLength(1));
        if (values.Length == 0)
            throw new ArgumentException("The matrix is empty. Give it at least one row and column.", nameof(values));
        if (this.rowLabels.Length != rows || this.columnLabels.Length != columns)
        {
            throw new ArgumentException(Invariant(
                $"The matrix is {rows} x {columns}, but has {this.rowLabels.Length} row and {this.columnLabels.Length} column labels."));
        }

        if (values.Cast<double>().Any(double.IsInfinity))
            throw new ArgumentException("The matrix holds an infinite value. Replace it, with NaN for a blank cell.", nameof(values));
    }

    /// <summary>The heading.</summary>
    public string Title { get; init; } = "";

    /// <summary>What the rows stand for, such as <c>True class</c> or <c>To</c>.</summary>
    public string RowTitle { get; init; } = "";

    /// <summary>What the columns stand for, such as <c>Predicted class</c> or <c>From</c>.</summary>
    public string ColumnTitle { get; init; } = "";

    /// <summary>What the colours stand for, written beside the colour bar.</summary>
    public string ValueTitle { get; init; } = "";

    /// <summary>
    /// A .NET number format, such as <c>0</c> or <c>0.00</c>, to write each value in its cell. By default none is written.
    /// </summary>
    public string? CellFormat { get; init; }

    /// <summary>The colour map; viridis by default.</summary>
    public ColourMap Colours { get; init; } = ColourMap.Viridis;

    /// <summary>The value of the first colour; by default the least in the matrix.</summary>
    public double? Minimum { get; init; }

    /// <summary>The value of the last colour; by default the greatest in the matrix.</summary>
    public double? Maximum { get; init; }

    /// <summary>Draws the picture, at a size that gives every label room.</summary>
    public RgbImage ToFigure()
    {
        double[] present = [.. values.Cast<double>().Where(value => !double.IsNaN(value)).DefaultIfEmpty()];
        var (low, high) = ColourRange(present);
        int side = Math.Max(Font.Label.Height, UsualSide / Math.Max(rowLabels.Length, columnLabels.Length));
        var cell = new Size(Math.Max(side, present.Max(value => Font.Label.Width(CellText(value))) + 8), side);
        var figure = new Figure(
            Title,
            new(cell.Width * columnLabels.Length, cell.Height * rowLabels.Length),
            Axis.OfCells(ColumnTitle, columnLabels),
            Axis.OfCells(RowTitle, rowLabels),
            Axis.Linear(ValueTitle, high, low),
            Colours);

        for (int row = 0; row < rowLabels.Length; row++)
        {
            for (int column = 0; column < columnLabels.Length; column++)
            {
                double value = values[row, column];
                if (double.IsNaN(value))
                    continue;
                Rgb colour = Palette.At(Colours, high > low ? (value - low) / (high - low) : 0);
                int x = figure.Plot.Left + (column * cell.Width), y = figure.Plot.Top + (row * cell.Height);
                figure.Canvas.Fill(new(new(x, y), cell), colour);
                figure.Canvas.Write(
                    CellText(value), Font.Label, x + (cell.Width / 2),
                    y + (cell.Height / 2), colour: colour.IsDark ? Rgb.White : Rgb.Black);
            }
        }

        return figure.Canvas.Image;
    }

    private (double Low, double High) ColourRange(double[] present)
    {
        double low = Minimum ?? Math.Min(present.Min(), Maximum ?? double.MaxValue), high = Maximum ?? Math.Max(present.Max(), low);
        return double.IsFinite(high - low) && low <= high
            ? (low, high)
            : throw new ArgumentException(Invariant($"Colours cannot run from {low} to {high}. Set a finite Minimum below Maximum."));
    }

    private string CellText(double value) => CellFormat is null ? "" : value.ToString(CellFormat, CultureInfo.InvariantCulture);
}
