namespace Portal.Application.Rules;

/// <summary>The values that a parameter can sensibly have, which follow from its unit. They catch slips; they are not market policy.</summary>
public sealed record ParameterBounds(decimal Least, decimal Most, int Decimals)
{
    public static ParameterBounds Of(Parameter parameter)
    {
        var bounds = parameter.Unit switch
        {
            ParameterUnit.TimeOfDay => new ParameterBounds(0, (24 * 60) - 1, 0),
            ParameterUnit.Minutes => new(1, 24 * 60, 0),
            ParameterUnit.Hours => new(1, 366 * 24, 0),
            ParameterUnit.Days or ParameterUnit.BusinessDays => new(1, Math.Max(30, parameter.Default * 2), 0),
            ParameterUnit.Percent => new(0, parameter.Default > 100 ? 1_000 : 100, 2),
            ParameterUnit.Count => new(1, 1_000_000, 0),
            ParameterUnit.Mw => new(0, 100_000, 1),
            ParameterUnit.DollarsPerMw or ParameterUnit.DollarsPerMwh => new(0, 100_000, 2),
            ParameterUnit.Dollars => new(0, Cell.Largest, 2),
            _ => new(0, 1_000, 4),
        };
        bounds = bounds with { Decimals = parameter.Decimals ?? bounds.Decimals };
        return parameter.Default < 0 ? bounds with { Least = -bounds.Most, Most = 0 } : bounds;
    }

    public bool Allow(decimal value) => value >= Least && value <= Most && Math.Round(value, Decimals) == value;
}
