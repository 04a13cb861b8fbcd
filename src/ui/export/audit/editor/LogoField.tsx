import { type ReactElement, useState } from 'react';
import { Button } from '../../../kit/Button.tsx';
import { TextField } from '../../../kit/fields.tsx';

/** Three times the size at which it prints. */
const [WIDEST, TALLEST] = [540, 168];

/** Redrawn as a small PNG, so that nothing but its pixels reaches the audit. */
async function logoFrom(file: File): Promise<string> {
  const image = Object.assign(new Image(), { src: URL.createObjectURL(file) });
  try {
    await image.decode();
    const scale = Math.min(WIDEST / image.width, TALLEST / image.height);
    const [width, height] = [Math.ceil(image.width * scale), Math.ceil(image.height * scale)];
    const canvas = Object.assign(document.createElement('canvas'), { width, height });
    canvas.getContext('2d')?.drawImage(image, 0, 0, width, height);
    return canvas.toDataURL('image/png');
  } finally {
    URL.revokeObjectURL(image.src);
  }
}

interface LogoFieldProps {
  logo: string | null;
  onChange(logo: string | null): void;
}

export function LogoField({ logo, onChange }: LogoFieldProps): ReactElement {
  const [problem, setProblem] = useState<string | null>(null);
  if (logo) return <Button onClick={() => onChange(null)}>Remove the logo</Button>;

  function choose(file: File | undefined): void {
    if (!file) return;
    setProblem(null);
    logoFrom(file).then(onChange, () =>
      setProblem(`${file.name} is not a picture that can be read. Choose a PNG, JPEG or SVG.`),
    );
  }

  return (
    <TextField
      label="Logo"
      type="file"
      accept="image/*"
      problem={problem}
      onChange={(event) => choose(event.target.files?.[0])}
    />
  );
}
