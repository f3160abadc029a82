using TransducerGen.Core.Syntax;
using TransducerGen.Core.Unicode;

namespace TransducerGen.Core.Definitions;

/// <summary>The symbols that a rule takes.</summary>
internal sealed record Guard(CodePointSet Characters, bool Begin = false, bool End = false);

/// <summary>Resolves guards. A <c>let</c> may use any other, before or after it, but not itself.</summary>
internal sealed class GuardBinder
{
    private const int WorkPerRange = 4;

    private readonly NameTable _names;
    private readonly Guard?[] _lets;
    private readonly GuardBinder? _outer;
    private readonly Func<string, LocatedText?> _patternNamed;
    private readonly FindingList _findings;
    private readonly Budget _budget;

    /// <param name="outer">That of the definition round a function.</param>
    public GuardBinder(
        DefinitionSyntax syntax, GuardBinder? outer, Func<string, LocatedText?> patternNamed, FindingList findings, Budget budget)
    {
        (_outer, _patternNamed, _findings, _budget) = (outer, patternNamed, findings, budget);
        _names = new(NameTable.Guards, [.. syntax.Lets.Select(let => let.Name)], syntax.DoubtfulNames, findings, budget);
        _lets = new Guard?[syntax.Lets.Count];
        BindLets(syntax.Lets, findings);
    }

    /// <summary>Null if it has a fault, which has then been reported.</summary>
    public Guard? Bind(List<Token> atoms)
    {
        var parts = atoms.Select(Bind).OfType<Guard>().ToList();
        if (parts.Count < atoms.Count || parts.Count == 0)
        {
            return null;
        }

        _budget.Spend(parts.Sum(part => (long)part.Characters.Ranges.Count) * (parts.Count == 1 ? 1 : WorkPerRange));
        return parts is [var only]
            ? only
            : new(CodePointSet.UnionOf(parts.Select(part => part.Characters)), parts.Any(part => part.Begin), parts.Any(part => part.End));
    }

    private Guard? Bind(Token atom) => atom.Kind switch
    {
        TokenKind.Character => new(CodePointSet.FromCodePoints(CodePoints.Of(atom.Literal!.Value))),
        TokenKind.Set => new(atom.Set!),
        TokenKind.Name => Named(atom),
        _ => atom.Is("any") ? new(CodePointSet.All) : new(CodePointSet.Empty, atom.Is("begin"), atom.Is("end")),
    };

    private GuardBinder? OwnerOf(Token name) => _names.Find(name) is null ? _outer?.OwnerOf(name) : this;

    private Guard? Named(Token name)
    {
        if (OwnerOf(name) is null && _patternNamed(name.Text) is not null)
        {
            const string Advice =
                "A guard takes one character, so write it in single quotes or as a set. Longer text needs a 'replace' rule.";
            _findings.Add(new(FindingKind.Name, name.Range, $"{name.Describe()} is a pattern, and not a guard. {Advice}"));
            return null;
        }

        var owner = OwnerOf(name) ?? this;
        return owner._names.Resolve(name) is { } index ? owner._lets[index] : null;
    }

    // Depth first with a stack of its own, as a chain of names can be as long as the text.
    private void BindLets(List<LetSyntax> lets, FindingList findings)
    {
        var (entered, bound) = (new bool[lets.Count], new bool[lets.Count]);
        var pending = new Stack<(int Let, int Atom)>(Enumerable.Range(0, lets.Count).Reverse().Select(let => (let, 0)));
        while (pending.Count > 0)
        {
            var (let, next) = pending.Pop();
            if (bound[let])
            {
                continue;
            }

            entered[let] = true;
            if (next == lets[let].Guard.Count)
            {
                (_lets[let], bound[let]) = (Bind(lets[let].Guard), true);
                continue;
            }

            pending.Push((let, next + 1));
            var atom = lets[let].Guard[next];
            if (atom.Kind == TokenKind.Name && _names.Find(atom) is { } used && !bound[used])
            {
                if (entered[used])
                {
                    findings.Add(new(
                        FindingKind.Name,
                        atom.Range,
                        $"The guard {atom.Describe()} is defined in terms of itself. Spell out its characters."));
                }
                else
                {
                    pending.Push((used, 0));
                }
            }
        }
    }
}
