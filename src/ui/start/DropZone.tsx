import { FileText, FileUp, FolderOpen } from 'lucide-react';
import { type ChangeEvent, type DragEvent, type ReactElement, useRef, useState } from 'react';
import { Button } from '../kit/Button.tsx';
import { showProblem } from '../TaskMessages.tsx';
import { droppedFiles, pickFiles, takeInputFiles } from './pick-files.ts';
import './DropZone.css';

const NO_FILES = 'There are no files in that. Choose log files, or a folder that holds some.';

interface DropZoneProps {
  onFiles(files: File[]): void;
  hidden?: boolean;
}

/** Takes logs by drag and drop, or by the pickers for files and folders. */
export function DropZone({ onFiles, hidden }: DropZoneProps): ReactElement {
  const fileInput = useRef<HTMLInputElement>(null);
  const folderInput = useRef<HTMLInputElement>(null);
  const [dragging, setDragging] = useState(false);

  function take(files: File[] | null): void {
    if (files?.length === 0) showProblem(NO_FILES);
    else if (files) onFiles(files);
  }

  function onDrop(event: DragEvent): void {
    event.preventDefault();
    setDragging(false);
    droppedFiles(event.dataTransfer).then(take, showProblem);
  }

  const onChange = (event: ChangeEvent<HTMLInputElement>): void =>
    take(takeInputFiles(event.target));

  return (
    <section
      className="drop-zone"
      aria-label="Logs to read"
      hidden={hidden}
      data-dragging={dragging}
      onDragOver={() => setDragging(true)}
      onDragLeave={() => setDragging(false)}
      onDrop={onDrop}
    >
      <FileUp />
      <strong>Drop access logs or a folder here</strong>
      <p>From Apache, nginx, IIS, a CDN or a load balancer. Compressed files are fine.</p>
      <div className="cluster">
        <Button
          variant="primary"
          icon={FileText}
          onClick={() => pickFiles('files', fileInput.current).then(take, showProblem)}
        >
          Choose files
        </Button>
        <Button
          icon={FolderOpen}
          onClick={() => pickFiles('folder', folderInput.current).then(take, showProblem)}
        >
          Choose a folder
        </Button>
      </div>
      <input
        ref={fileInput}
        type="file"
        multiple
        hidden
        data-testid="log-files"
        onChange={onChange}
      />
      <input
        ref={folderInput}
        type="file"
        hidden
        data-testid="log-folder"
        onChange={onChange}
        {...{ webkitdirectory: '' }}
      />
    </section>
  );
}
