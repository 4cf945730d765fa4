namespace Eeg.Evaluation;

internal static class ConfusionChart
{
    public static Html Of(string caption, ConfusionMatrix matrix) => Html.Of($"""
        <figure><figcaption>{caption}</figcaption><div class="scroll"><table class="confusion">
        <thead><tr><th></th><th class="axis" colspan="{matrix.Classes.Count}">Predicted class</th></tr>
        <tr><th class="axis">True class</th>{matrix.Classes.Select(name => Html.Of($"<th scope=\"col\">{name}</th>"))}</tr></thead>
        <tbody>{matrix.Classes.Select((name, actual) => Row(matrix, name, actual))}</tbody>
        </table></div></figure>
        """);

    private static Html Row(ConfusionMatrix matrix, string name, int actual) =>
        Html.Of($"<tr><th scope=\"row\">{name}</th>{matrix.Classes.Select((_, predicted) => Cell(matrix, actual, predicted))}</tr>\n");

    private static Html Cell(ConfusionMatrix matrix, int actual, int predicted)
    {
        double share = (double)matrix[actual, predicted] / Math.Max(1, matrix.CountOf(actual));
        Html style = Html.Of($"background:{Shades.Css(Shades.Blue(share))};color:{Shades.InkOnBlue(share)}");
        return Html.Of($"<td style=\"{style}\">{matrix[actual, predicted]}<small>{100 * share:0}%</small></td>");
    }
}
