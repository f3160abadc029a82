using System.Text;

namespace TransducerGen.Benchmarks;

/// <summary>The texts that are measured: real files from a folder, or made-up ones of the same kinds.</summary>
internal sealed class Corpus
{
    public const string Log = "apache-elastic.log";
    public const string Airports = "airports.csv";
    public const string Weather = "seattle-weather.csv";
    public const string English = "sherlock.txt";
    public const string Russian = "gogol-ru.txt";
    public const string Html = "mars-zh.html";

    private readonly Dictionary<string, string> _texts;

    /// <param name="folder">Holds all six files; null to make the texts up.</param>
    public Corpus(string? folder)
    {
        _texts = Files.ToDictionary(
            name => name, name => folder is null ? MadeUpText.For(name) : File.ReadAllText(Path.Combine(folder, name), Encoding.UTF8));
        IsReal = folder is not null;
    }

    public static IReadOnlyList<string> Files { get; } = [Log, Airports, Weather, English, Russian, Html];

    public static IReadOnlyList<string> Prose { get; } = [English, Html, Russian];

    public bool IsReal { get; }

    public string this[string file] => _texts[file];

    public Input Whole(string file) => new(IsReal ? file : $"like {file}", [this[file]]);

    public Input All() => new(IsReal ? "all six files" : "all six texts", [.. Files.Select(file => this[file])]);

    /// <summary>Many short inputs, cut from a text at places that split no surrogate pair.</summary>
    public Input Cuts(string file, int shortest, int longest)
    {
        var (text, random) = (this[file], new Random(1));
        var cuts = Enumerable.Range(0, 4000)
            .Select(_ => text.Substring(random.Next(text.Length - longest), random.Next(shortest, longest + 1)));
        return new(
            $"{(shortest < longest ? $"{shortest} to " : "")}{longest} characters of {Whole(file).Name}",
            [.. cuts.Where(cut => !cut.Any(char.IsSurrogate))]);
    }
}

/// <summary>Texts that are transformed one after another.</summary>
internal sealed record Input(string Name, string[] Texts)
{
    public long Length => Texts.Sum(text => (long)text.Length);
}
