namespace Eeg.Evaluation;

/// <summary>
/// How to label a picture of a sample. Labels are spread evenly along their axis, so there may be fewer than rows or columns.
/// </summary>
/// <param name="Quantity">What the values are, such as "alpha dDTF".</param>
/// <param name="RowTitle">What the rows are.</param>
/// <param name="RowLabels">Their labels, from the top.</param>
/// <param name="ColumnTitle">What the columns are.</param>
/// <param name="ColumnLabels">Their labels, from the left.</param>
public sealed record MatrixAxes(
    string Quantity, string RowTitle, IReadOnlyList<string> RowLabels, string ColumnTitle, IReadOnlyList<string> ColumnLabels);
