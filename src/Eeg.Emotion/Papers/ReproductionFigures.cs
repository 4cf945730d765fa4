namespace Eeg.Emotion;

/// <summary>The papers' pictures: what each class looks like, and how the networks that learned from it trained.</summary>
internal static class ReproductionFigures
{
    public const string Note =
        "For each kind of sample, the mean of each class over all trials, which tests nothing, and each network's training under the "
        + "paper's protocol, as the mean over the folds.";

    public static Html Of(Outline outline, Dictionary<string, StudyDigest> studies)
    {
        var rows =
            from table in outline.Tables
            from line in table.Lines.Where(line => line.PaperStudy is not null).DistinctBy(line => line.Row)
            let study = studies[line.PaperStudy!]
            group (line.Row, Study: study) by (table.Data, table.Name, study.Samples.Axes?.Quantity);
        Html[] groups =
        [
            .. rows.Where(alike => alike.Count() <= LinePlot.MostNamedLines && alike.Any(row => row.Study.Epochs.Count > 0))
                .Select((alike, index) => Group($"{alike.Key.Data}, table {alike.Key.Name}", [.. alike], isOpen: index == 0)),
        ];
        return groups.Length == 0 ? Html.Empty : Html.Of($"{groups}");
    }

    private static Html Group(string table, (string Row, StudyDigest Study)[] rows, bool isOpen)
    {
        StudyDigest first = rows[0].Study;
        string title = first.Samples.Axes is { } axes ? $"{table}: {axes.Quantity}" : table;
        Html curves = LossChart.Of([.. rows.Select(row => (row.Row, row.Study.Epochs))]);
        Html means = MatrixChart.Of(first.Samples, first.Classes);
        return Html.Of($"<details{(isOpen ? " open" : "")}><summary>{title}</summary>{curves}{means}</details>\n");
    }
}
