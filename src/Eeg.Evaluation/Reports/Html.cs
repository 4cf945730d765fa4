using System.Globalization;
using System.Net;
using System.Runtime.CompilerServices;
using System.Text;

namespace Eeg.Evaluation;

/// <summary>Markup. It can only be made from an interpolated string, whose holes are escaped unless they are markup themselves.</summary>
internal sealed class Html
{
    private readonly string markup;

    private Html(string markup) => this.markup = markup;

    public static Html Empty { get; } = new("");

    public static Html Of(Builder builder) => new(builder.Text.ToString());

    /// <summary>Text that may break after the signs within a setting, as in <c>regions=frontal+parietal</c>.</summary>
    public static Html Breakable(string text) =>
        new(WebUtility.HtmlEncode(text).Replace("=", "=<wbr>", StringComparison.Ordinal).Replace("+", "+<wbr>", StringComparison.Ordinal));

    /// <summary>A whole page that needs no other file, and may not fetch one.</summary>
    public static string Page(string title, Html body)
    {
        using var reader = new StreamReader(typeof(Html).Assembly.GetManifestResourceStream("report.css")!);
        return Of($"""
            <!DOCTYPE html>
            <html lang="en">
            <head>
            <meta charset="utf-8">
            <meta name="viewport" content="width=device-width, initial-scale=1">
            <meta http-equiv="Content-Security-Policy" content="default-src 'none'; style-src 'unsafe-inline'; img-src data:">
            <link rel="icon" href="data:,">
            <title>{title}</title>
            <style>{new Html(reader.ReadToEnd())}</style>
            </head>
            <body><main>
            {body}
            </main></body>
            </html>

            """).markup;
    }

    public static Html Section(string title, string explanation, Html content) =>
        content == Empty ? Empty : Of($"<section><h2>{title}</h2><p class=\"note\">{explanation}</p>\n{content}</section>\n");

    public override string ToString() => markup;

    [InterpolatedStringHandler]
    public readonly struct Builder(int literalLength, int formattedCount)
    {
        public StringBuilder Text { get; } = new(literalLength + (16 * formattedCount));

        public void AppendLiteral(string literal) => Text.Append(literal);

        public void AppendFormatted(Html html) => Text.Append(html.markup);

        public void AppendFormatted(IEnumerable<Html> parts) => Text.AppendJoin("", parts);

        public void AppendFormatted(string text) => Text.Append(WebUtility.HtmlEncode(text));

        public void AppendFormatted(double number, string format = "0.##") =>
            Text.Append(number.ToString(format, CultureInfo.InvariantCulture));
    }
}
