namespace Eeg.Emotion;

/// <summary>A paper's claims beside our figures. Its text is the tables, for a terminal.</summary>
public sealed class ReproductionResult
{
    private const string Columns =
        "The scores of classifiers are in percent, as mean ± SD over the folds. "
        + "Each of ours links to its study's report, with its verdict and concerns. "
        + "'No evidence' marks an accuracy that is not clearly above chance, and 'in doubt' one with a concern. "
        + "Only the last column says how a method does on someone new.";

    private static readonly string[] Header = ["Experiment", "Metric", "Claimed", "Ours, the paper's protocol", "Ours, people held out"];

    private readonly Outline outline;
    private readonly Dictionary<string, StudyDigest> studies;

    internal ReproductionResult(Outline outline, Dictionary<string, StudyDigest> studies)
    {
        (this.outline, this.studies) = (outline, studies);
        Figures = [.. outline.Tables.SelectMany(table => table.Lines, FigureOf)];
    }

    /// <summary>Every figure of the tables that were run, in their order.</summary>
    public IReadOnlyList<ReproducedFigure> Figures { get; }

    /// <summary>Where the run falls short of the paper's: a stand-in for its data, shortened training, or tables left out.</summary>
    public IReadOnlyList<string> Caveats => outline.Caveats;

    /// <summary>The warnings of all studies, each once.</summary>
    public IReadOnlyList<string> Warnings => [.. studies.Values.SelectMany(study => study.Warnings).Distinct()];

    // Bands and measures share their models.
    private IEnumerable<Examination> Examinations => outline.Tables
        .SelectMany(table => table.Lines.Where(line => line.HeldOutStudy is not null)
            .Select(line => studies[line.HeldOutStudy!].Samples.Examination).OfType<Examination>()
            .Select(found => found with { Text = $"{table.Data}. {found.Text}" }))
        .DistinctBy(found => found.Text);

    /// <inheritdoc/>
    public override string ToString()
    {
        string Text(OutlineTable table) =>
            $"{table.Data}. {table.Title}\n{new TextTable(Header, [.. table.Lines.Select(Cells)], IsProse: true).ToText()}";
        string title = $"{outline.Authors}: its claims beside our figures\n";
        return string.Join("\n", [title, .. outline.Tables.Select(Text), .. Examinations.Select(found => found.Text), .. Caveats]);
    }

    internal void Save(string folder)
    {
        AtomicFile.WriteText(Path.Combine(folder, "reproduction.csv"), Csv());
        AtomicFile.WriteText(Path.Combine(folder, "report.html"), Page());
    }

    private ReproducedFigure FigureOf(OutlineTable table, OutlineLine line)
    {
        StudyDigest? asPublished = line.PaperStudy is null ? null : studies[line.PaperStudy];
        var heldOut = line.HeldOutStudy is null ? null : studies[line.HeldOutStudy]?[line.Metric];
        var ours = asPublished?[line.Metric] ?? (line.Mean, line.Sd);
        return new ReproducedFigure(table.Name, table.Data, line.Row, line.Metric, line.Claimed, ours, heldOut)
        {
            Leaks = asPublished?.Leaks ?? false,
        };
    }

    private string[] Cells(OutlineLine line) =>
    [
        line.Row,
        line.Metric,
        line.Claimed?.Replace("±", " ± ", StringComparison.Ordinal) ?? "",
        line.PaperStudy is null ? Invariant($"{line.Mean:0.000} ± {line.Sd:0.000}") : Cell(line.PaperStudy, line.Metric),
        line.HeldOutStudy is null ? "" : Cell(line.HeldOutStudy, line.Metric),
    ];

    private string Cell(string name, string metric)
    {
        StudyDigest study = studies[name];
        bool isMarked = study.Leaks ? metric != PaperMetric.Baseline.Name : metric == PaperMetric.Accuracy.Name;
        string remark = isMarked && study.Mark is { } mark ? $"({mark}) " : "";
        bool isOfAllFolds = PaperMetric.Confusions.Append(PaperMetric.ChoseItsLayer).Any(own => own.Name == metric);
        return Invariant($"{remark}{study[metric].Mean:0.00}") + (isOfAllFolds ? "" : Invariant($" ± {study[metric].Sd:0.00}"));
    }

    private string Csv()
    {
        static string Pair((double Mean, double Sd)? figure) => figure is var (mean, sd) ? Invariant($"{mean:0.####},{sd:0.####}") : ",";
        string Marked(string? study, string column) =>
            study is not null && studies[study] is { Leaks: false, Mark: { } mark }
                ? $"{char.ToUpperInvariant(mark[0])}{mark[1..]} {column}. "
                : "";
        string Line(ReproducedFigure figure, OutlineLine line)
        {
            string[] claim = [.. figure.Claimed?.Split('±') ?? [], "", ""];
            string[] texts = [figure.Data, figure.Table, figure.Row, figure.Metric, claim[0], claim[1]];
            string leak = figure.Leaks ? "LEAK in the paper's protocol. " : "";
            string marks = Marked(line.PaperStudy, "in the paper's protocol") + Marked(line.HeldOutStudy, "with people held out");
            string warning = CsvText.Cell((leak + marks + string.Join(" ", Caveats)).TrimEnd());
            return $"{string.Join(",", texts.Select(CsvText.Cell))},{Pair(figure.PaperProtocol)},{Pair(figure.PeopleHeldOut)},{warning}\n";
        }

        return "data,table,row,metric,claimed,claimed_sd,ours,ours_sd,held_out,held_out_sd,warning\n"
            + string.Concat(Figures.Zip(outline.Tables.SelectMany(table => table.Lines), Line));
    }

    private string Page()
    {
        IEnumerable<Html> caveats = Caveats.Select(caveat => Html.Of($"<p class=\"concern\">{caveat}</p>\n"));
        IEnumerable<Html> warnings = Warnings.Select(warning => Html.Of($"<li>{warning}</li>\n"));
        return Html.Page($"{outline.Authors} reproduced", Html.Of($"""
            <div class="verdict {(Caveats.Count > 0 ? "doubt" : "")}"><h1>{outline.Authors}: its claims beside our figures</h1>
            {caveats}<p>{Columns}</p></div>
            {outline.Tables.Select(table => Html.Section($"{table.Data}. {table.Title}", table.Note, TableOf(table)))}
            {Examinations.Select(StudyReport.ModelChecks)}
            {Html.Section("Classes and training", ReproductionFigures.Note, ReproductionFigures.Of(outline, studies))}
            {Html.Section("Warnings", "From all studies, each once.", Warnings.Count > 0 ? Html.Of($"<ul>{warnings}</ul>") : Html.Empty)}
            """));
    }

    private Html TableOf(OutlineTable table)
    {
        Html Linked(string text, string? study) => study is null
            ? Html.Of($"<td>{text}</td>")
            : Html.Of($"<td><a class=\"{(studies[study].Leaks ? "leaks" : "")}\" href=\"{study}/report.html\">{text}</a></td>");
        Html Row(OutlineLine line, int index)
        {
            string[] cells = Cells(line);
            string name = index > 0 && table.Lines[index - 1].Row == line.Row ? "" : line.Row;
            Html ours = Html.Of($"{Linked(cells[3], line.PaperStudy)}{Linked(cells[4], line.HeldOutStudy)}");
            return Html.Of($"<tr><th scope=\"row\">{name}</th><td>{cells[1]}</td><td>{cells[2]}</td>{ours}</tr>\n");
        }

        return Html.Of($"""
            <div class="scroll"><table class="figures papers">
            <thead><tr>{Header.Select(cell => Html.Of($"<th scope=\"col\">{cell}</th>"))}</tr></thead>
            <tbody>{table.Lines.Select(Row)}</tbody>
            </table></div>
            """);
    }
}
