using TransducerGen.Core.Syntax;

namespace TransducerGen.Core.Definitions;

/// <summary>The states, the registers or the named guards of a definition. Each of the three has names of its own.</summary>
internal sealed class NameTable
{
    private readonly Dictionary<string, int> _indexOf = [];
    private readonly Dictionary<string, string?> _nearest = [];
    private readonly Role _role;
    private readonly IReadOnlyList<Token> _declared;
    private readonly HashSet<string> _doubtful;
    private readonly FindingList _findings;
    private readonly Budget _budget;

    public NameTable(Role role, IReadOnlyList<Token> declared, HashSet<string> doubtful, FindingList findings, Budget budget)
    {
        (_role, _declared, _doubtful, _findings, _budget) = (role, declared, doubtful, findings, budget);
        for (var index = 0; index < declared.Count; index++)
        {
            var name = declared[index];
            if (_indexOf.ContainsKey(name.Text))
            {
                findings.Add(new(
                    FindingKind.Name,
                    name.Range,
                    $"There is already a {role.Noun} named {name.Describe()}. Rename or remove one of them."));
            }
            else
            {
                _indexOf[name.Text] = index;
            }
        }
    }

    public static Role States { get; } = new("state", Keywords.Verdicts, "Declare it with 'state'.");

    public static Role Registers { get; } = new("register", ["it"], "Declare it with 'registers', or put text in double quotes.");

    public static Role Guards { get; } = new(
        "guard", Keywords.Atoms, "Declare it with 'let', put a character in single quotes, or write 'any' for every character.");

    public int? Find(Token name) => _indexOf.TryGetValue(name.Text, out var index) ? index : null;

    /// <summary>The place of the name's declaration; null, with a finding, if there is none.</summary>
    /// <param name="orKeyword">Whether the role's keywords could stand here too.</param>
    public int? Resolve(Token name, bool orKeyword = true)
    {
        var index = Find(name);
        if (index is null && !_doubtful.Contains(name.Text) && !_findings.IsFull)
        {
            var keyword = orKeyword ? Array.Find(_role.Keywords, keyword => Names.IsSlipFor(name.Text, keyword)) : null;
            var wrongCase = name.Text.Equals(keyword, StringComparison.OrdinalIgnoreCase);
            var known = NearestDeclared(name.Text);
            var nearest = wrongCase || known is null || (keyword is not null && !Names.IsSlipFor(name.Text, known)) ? keyword : known;
            var advice = nearest is null
                ? _role.HowToDeclare
                : $"Did you mean {Names.Quote(nearest)}?{(wrongCase ? " Keywords are lower case." : "")}";
            var replacement = nearest is not null && nearest != keyword && Keywords.Contains(nearest) ? "@" + nearest : nearest;
            _findings.Add(new(FindingKind.Name, name.Range, $"There is no {_role.Noun} named {name.Describe()}. {advice}", replacement));
        }

        return index;
    }

    private string? NearestDeclared(string name) =>
        _nearest.TryGetValue(name, out var nearest)
            ? nearest
            : _nearest[name] = EditDistance.Nearest(name, _declared.Select(token => token.Text), _budget);

    /// <param name="Keywords">Those that can stand where such a name is read.</param>
    public sealed record Role(string Noun, string[] Keywords, string HowToDeclare);
}
