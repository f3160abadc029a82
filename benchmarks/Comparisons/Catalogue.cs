using System.Net;
using System.Text.Encodings.Web;
using System.Text.Json;
using System.Text.RegularExpressions;
using TransducerGen.TestSupport;
using static TransducerGen.Benchmarks.Contender;

namespace TransducerGen.Benchmarks;

/// <summary>Every comparison, in groups that each make one table.</summary>
internal sealed class Catalogue(Corpus corpus)
{
    public const string PatternGroup = "patterns";

    /// <summary>Made one at a time. All their buffers together would crowd the heap that is being timed.</summary>
    public IEnumerable<Comparison> All =>
        new[] { Jobs(), FreshJobs(), Encodings(), Pieces.Compare(corpus), ShortAndDense(), EverydayRules() }.SelectMany(group => group);

    private static Comparison Versus(string group, string job, Type host, Input input, params Contender[] peers) =>
        new(
            group,
            job,
            input,
            [OfSpans("span", input, Hosts.ToSpan<char>(host)), OfStrings("string", input, Hosts.ToString(host)), .. peers]);

    private static Contender OfRegex(Input input, Regex regex, string replacement) =>
        OfStrings("Regex", input, text => regex.Replace(text, replacement));

    private static Comparison Job(Type host, Input input, params Contender[] peers) => Versus("jobs", host.Name, host, input, peers);

    private static Input PropertyNames()
    {
        Type[] fromEachAssembly = [typeof(object), typeof(Regex), typeof(JsonSerializer), typeof(HttpClient)];
        var properties = fromEachAssembly.SelectMany(type => type.Assembly.GetExportedTypes()).SelectMany(type => type.GetProperties());
        var names = properties.Select(property => property.Name).Where(name => name.All(char.IsAsciiLetterOrDigit));
        return new(".NET's property names", [.. names.Distinct()]);
    }

    private static Input Dense(string characters) => new(
        $"only {JsonSerializer.Serialize(characters, Relaxed)}",
        [string.Concat(Enumerable.Repeat(characters, 100_000 / characters.Length))]);

    private static JsonSerializerOptions Relaxed { get; } = new() { Encoder = JavaScriptEncoder.UnsafeRelaxedJsonEscaping };

    private IEnumerable<Comparison> Jobs()
    {
        var (english, html, russian) = (corpus.Whole(Corpus.English), corpus.Whole(Corpus.Html), corpus.Whole(Corpus.Russian));
        var (log, airports, weather) = (corpus.Whole(Corpus.Log), corpus.Whole(Corpus.Airports), corpus.Whole(Corpus.Weather));
        yield return Job(typeof(Examples.HtmlEscape), english, Utility(english), HtmlRegex(english));
        yield return Job(typeof(Examples.HtmlEscape), html, HtmlRegex(html), Utility(html));
        yield return Job(typeof(Examples.HtmlEscape), russian, Utility(russian), HtmlRegex(russian));
        yield return Job(typeof(Examples.CsvColumns), airports, OfStrings("Regex", airports, RegexPeers.CsvColumns));
        yield return Job(typeof(Examples.CsvColumns), airports, OfSpans("Sep", airports, LibraryPeers.SepColumns(airports.Texts[0])));
        yield return Job(typeof(Examples.AccessLog), log, OfStrings("Regex", log, RegexPeers.AccessLog));

        var names = PropertyNames();
        yield return new(
            "jobs",
            "SnakeCase",
            names,
            OfStrings("string", names, Examples.SnakeCase.Transform),
            OfStrings("JsonNamingPolicy", names, JsonNamingPolicy.SnakeCaseLower.ConvertName));
        foreach (var prose in Corpus.Prose.Select(corpus.Whole))
        {
            var encoder = OfSpans("JavaScriptEncoder", prose, LibraryPeers.JsonEscape);
            yield return Job(typeof(Examples.JsonEscape), prose, encoder) with { Normalize = Regex.Unescape };
            yield return Job(typeof(Examples.UrlEscape), prose, OfSpans("Uri", prose, LibraryPeers.UrlEscape));
        }

        var runs = new Input(
            "runs of 100 to 2,000",
            [string.Join('b', Enumerable.Range(0, 300).Select(index => new string('a', 100 + (index * 37 % 1900))))]);
        yield return Job(typeof(Examples.BlocksTwoWay), runs, OfSpans("plain loop", runs, PlainLoops.Blocks));
        yield return Job(typeof(Examples.ReverseLines), english, OfSpans("plain loop", english, PlainLoops.ReverseLines));
        yield return Job(typeof(Patterns.IsoDateToDayFirst), weather, DateRegex(weather));
        yield return Job(typeof(Patterns.IsoDateToDayFirst), log, DateRegex(log));
        yield return new(
            "jobs", "IsoDateToDayFirst", english, OfStrings("string", english, Patterns.IsoDateToDayFirst.Transform), DateRegex(english));
        yield return Job(typeof(Patterns.CollapseWhitespace), english, OfRegex(english, Patterns.CollapseWhitespaceRegex(), " "));
        var escape = OfSpans("HtmlEscape", html, Hosts.ToSpan<char>(typeof(Examples.HtmlEscape)));
        var fromTables = Job(typeof(LargeMachines.StripKnownTags), html, OfRegex(html, LargeMachines.StripKnownTagsRegex(), ""));
        yield return fromTables;
        yield return new("jobs", "StripKnownTags", html, fromTables.Contenders[0], escape) { DoesOneJob = false };
        yield return new("jobs", "Memory copy", english, OfSpans("span", english, LibraryPeers.Copy));

        static Contender Utility(Input input) => OfStrings("WebUtility", input, WebUtility.HtmlEncode);
        static Contender HtmlRegex(Input input) => OfStrings("Regex", input, RegexPeers.HtmlEscape);
        static Contender DateRegex(Input input) => OfRegex(input, Patterns.IsoDateToDayFirstRegex(), "$3/$2/$1");
    }

    private IEnumerable<Comparison> FreshJobs() =>
        from job in new (Type Host, string File, Func<string, string> Peer)[]
        {
            (typeof(Fresh.Rot13), Corpus.English, Fresh.Rot13Regex), (typeof(Fresh.CsvToTsv), Corpus.Airports, Fresh.CsvToTsvRegex),
            (typeof(Fresh.TagsToSpaces), Corpus.Html, Fresh.TagsToSpacesRegex),
            (typeof(Fresh.AnonymizeHosts), Corpus.Log, Fresh.AnonymizeHostsRegex),
            (typeof(Fresh.TitleCase), Corpus.English, Fresh.TitleCaseRegex),
            (typeof(Fresh.TitleCase), Corpus.Russian, Fresh.TitleCaseRegex),
        }
        let input = corpus.Whole(job.File)
        select Versus("fresh", job.Host.Name, job.Host, input, OfStrings("Regex", input, job.Peer));

    private IEnumerable<Comparison> Encodings() =>
        from job in new (Type Host, string File)[]
        {
            (typeof(Examples.AccessLog), Corpus.Log), (typeof(Examples.CsvColumns), Corpus.Airports),
            (typeof(Examples.HtmlEscape), Corpus.English), (typeof(Patterns.IsoDateToDayFirst), Corpus.Weather),
        }
        let input = corpus.Whole(job.File)
        let utf8 = OfUtf8("UTF-8 span", input, Hosts.ToSpan<byte>(job.Host))
        from comparison in new Comparison[]
        {
            new("encodings", job.Host.Name, input, utf8, OfSpans("UTF-16 span", input, Hosts.ToSpan<char>(job.Host))),
            new("encodings", job.Host.Name, input, OfStreams("stream", input, Hosts.ToStream(job.Host)), utf8),
        }
        select comparison;

    private IEnumerable<Comparison> ShortAndDense() =>
        from job in new (Type Host, SpanTransform<char> Loop, Input[] Inputs)[]
        {
            (typeof(Examples.HtmlEscape), PlainLoops.HtmlEscape,
                [corpus.Cuts(Corpus.English, 8, 8), corpus.Cuts(Corpus.English, 8, 32), corpus.Cuts(Corpus.Html, 8, 32), Dense("<>&\"'")]),
            (typeof(Examples.JsonEscape), PlainLoops.JsonEscape, [corpus.Cuts(Corpus.Log, 8, 32), Dense("\"\\\n")]),
            (typeof(Examples.CsvColumns), PlainLoops.CsvColumns, [ShortRows(), Dense(",,\n")]),
            (typeof(Examples.Blocks), PlainLoops.Blocks, [Dense("ab")]),
        }
        from input in job.Inputs
        select new Comparison(
            "short", job.Host.Name, input, OfSpans("span", input, Hosts.ToSpan<char>(job.Host)), OfSpans("plain loop", input, job.Loop));

    private Input ShortRows()
    {
        var rows = corpus[Corpus.Weather].Split('\n')[1..^1];
        return new("rows of 8 to 32 characters", [.. rows.Select((row, index) => row[5..Math.Min(row.Length, 17 + (index % 20))])]);
    }

    private IEnumerable<Comparison> EverydayRules() => EverydayPatterns.All.Select(rule =>
    {
        var regex = (Regex)typeof(Patterns).GetMethod(rule.Name + "Regex")!.Invoke(null, null)!;
        return regex.ToString() == rule.Pattern
            ? Versus(
                PatternGroup, rule.Name, typeof(Patterns).GetNestedType(rule.Name)!, corpus.All(),
                OfRegex(corpus.All(), regex, rule.Replacement))
            : throw new InvalidOperationException($"The pattern {rule.Name} differs from that of the tests.");
    });
}
